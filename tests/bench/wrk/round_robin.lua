-- Arguments: a file of paths, and a body to post. Without a body the requests are GETs.
dofile("summary.lua")

local requests = {}
local turn = 0

function init(args)
  for path in io.lines(args[1]) do
    requests[#requests + 1] = wrk.format(args[2] and "POST" or "GET", path, {}, args[2])
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end
