-- The audit log records a hash of every row of every other table, over the names and values of its columns that are
-- not NULL. So a later migration may add tables, indexes and columns that start as NULL, but must not rename or rewrite
-- what is stored. AUTOINCREMENT keeps the id of a deleted row from ever meaning another.

CREATE TABLE audit_log (
  sequence INTEGER PRIMARY KEY AUTOINCREMENT,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  action TEXT NOT NULL,
  portfolio_id INTEGER, -- No foreign key: entries outlive their portfolio.
  sentence TEXT NOT NULL,
  effects TEXT NOT NULL, -- JSON: each row written, with its hash before and after.
  previous_hash TEXT NOT NULL,
  hash TEXT NOT NULL
) STRICT;
CREATE INDEX audit_log_by_portfolio ON audit_log (portfolio_id);

CREATE TABLE portfolios (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  institution TEXT NOT NULL, -- Empty where none is stated.
  tags TEXT NOT NULL, -- JSON array.
  notes TEXT NOT NULL,
  archived INTEGER NOT NULL,
  created_at TEXT NOT NULL,
  UNIQUE (name, institution)
) STRICT;

CREATE TABLE source_files (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  sha256 TEXT NOT NULL UNIQUE,
  bytes BLOB NOT NULL
) STRICT;

-- One reading of one file, shared by all the data versions that it made.
CREATE TABLE imports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source_file_id INTEGER NOT NULL REFERENCES source_files,
  file_name TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  reading TEXT NOT NULL -- JSON.
) STRICT;
CREATE INDEX imports_by_source_file ON imports (source_file_id);

CREATE TABLE data_versions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  number INTEGER NOT NULL,
  import_id INTEGER NOT NULL REFERENCES imports,
  name_in_file TEXT NOT NULL,
  days INTEGER NOT NULL,
  first_day TEXT NOT NULL,
  last_day TEXT NOT NULL,
  days_added INTEGER NOT NULL,
  cells_restated INTEGER NOT NULL,
  data_hash TEXT NOT NULL,
  log_sequence INTEGER NOT NULL,
  UNIQUE (portfolio_id, number)
) STRICT;
CREATE INDEX data_versions_by_import ON data_versions (import_id, name_in_file);

-- All the days of a data version. A blob is little-endian 64-bit floats, with NaN for a blank.
CREATE TABLE series (
  id INTEGER PRIMARY KEY REFERENCES data_versions,
  days INTEGER NOT NULL,
  dates TEXT, -- JSON array.
  pit BLOB,
  pnl BLOB,
  actual_pnl BLOB,
  hypothetical_pnl BLOB,
  risk_theoretical_pnl BLOB,
  var_levels TEXT NOT NULL, -- JSON array.
  var_values BLOB -- All the days of the first level, then of the next.
) STRICT;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  data_version_id INTEGER NOT NULL REFERENCES data_versions,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  seed INTEGER NOT NULL,
  engine_version TEXT NOT NULL,
  result_hash TEXT NOT NULL,
  log_sequence INTEGER NOT NULL,
  summary TEXT NOT NULL, -- JSON.
  configuration TEXT NOT NULL -- JSON.
) STRICT;
CREATE INDEX runs_by_portfolio ON runs (portfolio_id);
CREATE INDEX runs_by_data_version ON runs (data_version_id);

-- Apart from the runs, so that lists never read a result.
CREATE TABLE results (
  id INTEGER PRIMARY KEY REFERENCES runs,
  result TEXT NOT NULL -- JSON.
) STRICT;

CREATE TABLE run_comments (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  run_id INTEGER NOT NULL REFERENCES runs,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  text TEXT NOT NULL
) STRICT;
CREATE INDEX run_comments_by_run ON run_comments (run_id);

CREATE TABLE sign_offs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  run_id INTEGER NOT NULL REFERENCES runs,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  preparer TEXT NOT NULL,
  reviewer TEXT NOT NULL,
  conclusion TEXT NOT NULL
) STRICT;
CREATE INDEX sign_offs_by_run ON sign_offs (run_id);

CREATE TABLE day_comments (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  day TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  text TEXT NOT NULL
) STRICT;
CREATE INDEX day_comments_by_day ON day_comments (portfolio_id, day);

CREATE TABLE day_decisions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  day TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  decision TEXT NOT NULL CHECK (decision IN ('keep', 'exclude', 'cleared')),
  reason TEXT NOT NULL
) STRICT;
CREATE INDEX day_decisions_by_day ON day_decisions (portfolio_id, day);

CREATE TABLE presets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL,
  value TEXT NOT NULL, -- JSON.
  UNIQUE (kind, name)
) STRICT;

-- What the portfolio list searches, filters and sorts by: one narrow row for each portfolio, however many runs it has.
CREATE TABLE book (
  id INTEGER PRIMARY KEY REFERENCES portfolios,
  archived INTEGER NOT NULL,
  sort_name TEXT NOT NULL,
  search_text TEXT NOT NULL,
  data_version_id INTEGER NOT NULL,
  run_id INTEGER,
  outcome TEXT,
  zone TEXT,
  attention REAL,
  p_value REAL,
  significance REAL,
  exceptions INTEGER,
  findings INTEGER,
  trend TEXT NOT NULL -- JSON array.
) STRICT;
CREATE INDEX book_by_attention ON book (archived, attention DESC, sort_name);
CREATE INDEX book_by_name ON book (archived, sort_name);
