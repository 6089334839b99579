-- Ends wrk's output with one line of JSON.
function done(summary, latency)
  local errors = 0
  for _, count in pairs(summary.errors) do
    errors = errors + count
  end
  print(string.format('{"rate": %f, "requests": %d, "errors": %d, "p99": %f}',
    summary.requests / summary.duration * 1e6, summary.requests, errors,
    latency:percentile(99) / 1000))
end
