/** The API's replies, as far as the page reads them. /api/v1/openapi.json describes each field. */

/**
 * @typedef {{exact: string | null, value: number}} Figure
 * @typedef {{lower: Figure, upper: Figure}} Ends of an interval; both are proven
 * @typedef {{release: number, deadline: number, weight: string}} Job
 * @typedef {{slot: number, job: number}} Run
 * @typedef {{rules: Rules, jobs: Job[]}} Instance
 * @typedef {Record<string, unknown>} Fields
 */

/**
 * @typedef {object} Rules
 * @property {string} alpha
 * @property {string[]} weights
 * @property {string} opponent
 * @property {string | null} p
 * @property {string} mode
 * @property {number | null} min_span
 * @property {number | null} max_span
 * @property {string | null} challenge
 *
 * @typedef {object} RuleCap a further field of the rules: a whole number, or null for no limit
 * @property {string} name
 * @property {string} label
 * @property {string} description
 * @property {string | null} phrase with %d for the value; null for the two spans
 */

/**
 * @typedef {object} Branch
 * @property {string} name
 * @property {Figure} probability
 * @property {Figure} profit
 * @property {Run[]} [schedule]
 * @property {number[]} [pending]
 * @property {number[]} [plan]
 */

/**
 * @typedef {object} Result
 * @property {Rules} rules
 * @property {number} job_count
 * @property {Figure} opt
 * @property {Figure} expected_profit
 * @property {Figure} ratio
 * @property {Figure | null} bound
 * @property {Run[]} [opt_schedule]
 * @property {Branch[]} branches
 * @property {{samples: number, low: number, high: number} | null} estimate
 */

/**
 * @typedef {{server_seed: string, client_seed: string, branch: string | null}} Coin
 * @typedef {{profit: Figure, ratio: Figure, schedule: Run[]}} Realized
 * @typedef {Result & {coin: Coin, realized: Realized}} PlayedResult
 */

/**
 * @typedef {object} Ranking
 * @property {boolean} ranked
 * @property {string | null} detail
 * @property {string | null} board
 * @property {number | null} rank
 * @property {number | null} players
 * @property {boolean} personal_best
 * @property {boolean | null} reached_par
 */

/**
 * @typedef {object} Session
 * @property {string} id
 * @property {"open" | "finished"} state
 * @property {string | null} player
 * @property {boolean} guest
 * @property {Rules} rules
 * @property {string} commitment
 * @property {number} next_slot
 * @property {Job[]} jobs
 * @property {Run[]} [moves]
 *
 * @typedef {Session & {result: PlayedResult, ranking: Ranking, finished_at: string}} Transcript
 */

/**
 * @typedef {object} Opponent
 * @property {string} name
 * @property {string} title
 * @property {string} description
 * @property {string} source
 * @property {string} proven_ratio
 * @property {boolean} randomized
 * @property {Figure | null} bound
 */

/**
 * @typedef {object} Entry
 * @property {number} rank
 * @property {string} player
 * @property {boolean} guest
 * @property {string | null} session
 * @property {string | null} mixture
 * @property {number} [branches] of an algorithm
 * @property {number} [memory]
 * @property {string | null} [algorithm]
 * @property {string | null} alpha
 * @property {number} job_count
 * @property {Figure} ratio
 * @property {Figure | null} realized_ratio
 * @property {number | null} games
 * @property {string} finished_at
 */

/**
 * @typedef {object} Leaderboard
 * @property {string} board
 * @property {string} title
 * @property {"game" | "bound" | "algorithm"} kind
 * @property {Rules | null} rules
 * @property {boolean} luck
 * @property {number} players
 * @property {Entry[]} entries
 * @property {string | null} next_cursor
 * @property {Entry | null} own
 * @property {{from: number, to: number, players: number}[] | null} histogram on the first page
 */

/**
 * @typedef {object} Boards
 * @property {{id: string, title: string, kind: string, players: number}[]} boards
 * @property {{alpha: string, players: number, best: Figure}[]} alphas
 */

/**
 * @typedef {Record<"alpha" | "greedy" | "pedf" | "barely_random" | "p", number>} CurvePoint
 * @typedef {{points: CurvePoint[], peak: CurvePoint}} Curves the paper's Figure 2
 */

/**
 * @typedef {object} Challenge
 * @property {string} id
 * @property {string} title
 * @property {string} story
 * @property {"game" | "bound" | "algorithm"} kind
 * @property {string} level
 * @property {Rules} rules
 * @property {boolean} any_weights
 * @property {Figure | null} par
 * @property {string | null} par_status
 * @property {boolean} has_hint
 * @property {"upcoming" | "open" | "closed"} state
 * @property {string | null} opens_at
 * @property {string | null} closes_at
 * @property {boolean} solutions_hidden
 * @property {number} players
 * @property {{ratio: Figure, points: number | null, solved: boolean} | null} progress
 */

/**
 * @typedef {object} StrategyNode
 * @property {number} id
 * @property {number | null} parent
 * @property {number} slot
 * @property {number | null} until
 * @property {number[]} instances
 * @property {Figure} probability
 * @property {Job[]} jobs
 * @property {{slot: number, deadline: number, weight: string}[]} moves
 *
 * @typedef {{rules: Rules, instances: {probability: string, jobs: Job[]}[]}} Mixture
 * @typedef {{deadline: number, weight: string, expected: Figure, profits: (Figure | null)[]}} Reply
 * @typedef {{node: number, slot: number, replies: Reply[]}} Fork
 * @typedef {{expected_opt: Figure, best_online: Figure, ratio: Figure}} Proof
 * @typedef {{strategy: StrategyNode[], forks: Fork[]}} BestOnline
 * @typedef {Mixture & Proof & BestOnline & {job_count: number, probabilities: Figure[]}} Bound
 * @typedef {Pick<Transcript, "player" | "guest" | "ranking"> & {created_at: string}} Submission
 */

/**
 * What the router hands a view. `signal` aborts when the visitor leaves it.
 * @typedef {{id: string, query: URLSearchParams, signal: AbortSignal}} Visit
 */

/**
 * @typedef {object} Route
 * @property {string} path the address after `#/`, with `*` for an id
 * @property {(visit: Visit) => Node | Promise<Node>} view
 * @property {"learn" | "play" | "compete" | "lab" | "you"} [tab] what the masthead marks
 * @property {string} [label] its name in the tab's menu; without one it is not listed
 * @property {boolean} [eager] the view waits for loadReference() itself, to ask for more meanwhile
 */

export {};
