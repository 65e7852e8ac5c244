-- One institution, one last day and one policy.
CREATE TABLE reviews (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  institution TEXT NOT NULL,
  last_day TEXT NOT NULL,
  configuration TEXT NOT NULL, -- JSON: its own copy of the policy, whose period ends on the last day.
  opening TEXT NOT NULL, -- The validator's first paragraph of the committee paper, or empty.
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  log_sequence INTEGER NOT NULL,
  cancelled_at TEXT
) STRICT;

-- The runs that have a review's policy and period.
CREATE TABLE review_runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  review_id INTEGER NOT NULL REFERENCES reviews,
  run_id INTEGER NOT NULL REFERENCES runs
) STRICT;
CREATE INDEX review_runs_by_review ON review_runs (review_id);
CREATE INDEX review_runs_by_run ON review_runs (run_id);

-- Only ever added to. A portfolio's latest in a review is in force.
CREATE TABLE opinions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  review_id INTEGER NOT NULL REFERENCES reviews,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  run_id INTEGER NOT NULL REFERENCES runs,
  opinion TEXT NOT NULL,
  reasons TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL
) STRICT;
CREATE INDEX opinions_by_review ON opinions (review_id, portfolio_id);
CREATE INDEX opinions_by_run ON opinions (run_id);

-- Only ever added to.
CREATE TABLE signatures (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  review_id INTEGER NOT NULL REFERENCES reviews,
  role TEXT NOT NULL,
  name TEXT NOT NULL,
  signed_hash TEXT NOT NULL, -- Of the results, the opinions and the opening paragraph as they then stood.
  at TEXT NOT NULL,
  actor TEXT NOT NULL
) STRICT;
CREATE INDEX signatures_by_review ON signatures (review_id);

ALTER TABLE reports ADD COLUMN review_id INTEGER REFERENCES reviews;
ALTER TABLE reports ADD COLUMN reissue INTEGER; -- 0 for the first issue.
ALTER TABLE reports ADD COLUMN contents_hash TEXT; -- Shared by the files of one issue.

-- Of an action on a whole book: whose book, or that it is for all institutions. Both are NULL until someone says.
ALTER TABLE actions ADD COLUMN institution TEXT;
ALTER TABLE actions ADD COLUMN for_all INTEGER;
-- The portfolio's current run when the state was entered.
ALTER TABLE action_states ADD COLUMN current_run_id INTEGER;

-- The file in which the bank sent it. NULL where a validator typed it.
ALTER TABLE day_comments ADD COLUMN source TEXT;

-- A file kept with an action, or with the exception of a portfolio's day.
CREATE TABLE attachments (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  action_id INTEGER REFERENCES actions,
  portfolio_id INTEGER REFERENCES portfolios,
  day TEXT,
  name TEXT NOT NULL,
  size INTEGER NOT NULL,
  sha256 TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  log_sequence INTEGER NOT NULL
) STRICT;
CREATE INDEX attachments_by_action ON attachments (action_id);
CREATE INDEX attachments_by_portfolio ON attachments (portfolio_id);

-- Apart from the attachments, so that lists never read a file.
CREATE TABLE attachment_files (
  id INTEGER PRIMARY KEY REFERENCES attachments,
  bytes BLOB NOT NULL
) STRICT;
