-- Where a portfolio stands in the book, as the latest file in force that says so has it.
ALTER TABLE portfolios ADD COLUMN desk TEXT; -- NULL where it is the portfolio's name.
ALTER TABLE portfolios ADD COLUMN model TEXT;
ALTER TABLE portfolios ADD COLUMN groups TEXT; -- JSON array, outermost first.
ALTER TABLE portfolios ADD COLUMN parent INTEGER;
CREATE INDEX portfolios_by_desk ON portfolios (coalesce(desk, name));

-- Shared by the files that were imported together.
ALTER TABLE imports ADD COLUMN batch INTEGER;

-- The number of the version over which the file was laid, or 0. NULL, from format 1, means the number before.
ALTER TABLE data_versions ADD COLUMN built_on INTEGER;
-- Of what the file itself held for the portfolio. NULL from format 1, which did not keep that apart.
ALTER TABLE data_versions ADD COLUMN layer_hash TEXT;
ALTER TABLE data_versions ADD COLUMN placement TEXT; -- JSON.

ALTER TABLE series ADD COLUMN es_levels TEXT;
ALTER TABLE series ADD COLUMN es_values BLOB;
ALTER TABLE series ADD COLUMN flag_levels TEXT;
ALTER TABLE series ADD COLUMN flag_values BLOB;
ALTER TABLE series ADD COLUMN horizon INTEGER;

-- What a version's file itself held, where that is not all of the version's series. The columns are those of `series`.
-- With it a file can be laid again once an earlier one is withdrawn.
CREATE TABLE layers (
  id INTEGER PRIMARY KEY REFERENCES data_versions,
  days INTEGER NOT NULL,
  dates TEXT,
  pit BLOB,
  pnl BLOB,
  actual_pnl BLOB,
  hypothetical_pnl BLOB,
  risk_theoretical_pnl BLOB,
  var_levels TEXT NOT NULL,
  var_values BLOB,
  es_levels TEXT,
  es_values BLOB,
  flag_levels TEXT,
  flag_values BLOB,
  horizon INTEGER
) STRICT;

-- A data version that is no longer in force.
CREATE TABLE withdrawals (
  id INTEGER PRIMARY KEY REFERENCES data_versions,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  kind TEXT NOT NULL, -- withdrawn, read-again or built-on.
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  reason TEXT NOT NULL
) STRICT;
CREATE INDEX withdrawals_by_portfolio ON withdrawals (portfolio_id);

-- Only ever added to. The latest row of a key is in force.
CREATE TABLE dismissals (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  data_version_id INTEGER NOT NULL REFERENCES data_versions,
  key TEXT NOT NULL,
  message TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  reason TEXT -- NULL reinstates the doubt.
) STRICT;
CREATE INDEX dismissals_by_portfolio ON dismissals (portfolio_id);
CREATE INDEX dismissals_by_data_version ON dismissals (data_version_id);

ALTER TABLE day_comments ADD COLUMN cause TEXT;

CREATE TABLE actions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER REFERENCES portfolios, -- NULL for the whole book.
  run_id INTEGER REFERENCES runs,
  proposal TEXT
) STRICT;
CREATE INDEX actions_by_portfolio ON actions (portfolio_id);
CREATE INDEX actions_by_run ON actions (run_id);

-- Only ever added to. An action's first state raised it, and its latest is in force.
CREATE TABLE action_states (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  action_id INTEGER NOT NULL REFERENCES actions,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  text TEXT NOT NULL,
  severity TEXT NOT NULL,
  owner TEXT NOT NULL,
  due TEXT,
  status TEXT NOT NULL,
  note TEXT NOT NULL,
  closed_at TEXT
) STRICT;
CREATE INDEX action_states_by_action ON action_states (action_id);

CREATE TABLE reports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  title TEXT NOT NULL,
  file_name TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  size INTEGER NOT NULL,
  head_sequence INTEGER NOT NULL, -- The head of the log that the report prints.
  head_hash TEXT NOT NULL,
  log_sequence INTEGER NOT NULL,
  details TEXT NOT NULL -- JSON.
) STRICT;

-- Apart from the reports, so that lists never read a file.
CREATE TABLE report_files (
  id INTEGER PRIMARY KEY REFERENCES reports,
  bytes BLOB NOT NULL
) STRICT;

CREATE TABLE report_runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  report_id INTEGER NOT NULL REFERENCES reports,
  run_id INTEGER NOT NULL REFERENCES runs
) STRICT;
CREATE INDEX report_runs_by_report ON report_runs (report_id);
CREATE INDEX report_runs_by_run ON report_runs (run_id);
