-- What a validator declares of a portfolio, such as a model's version or a supervisor's decision.
-- Rows are only ever added, and the latest of a kind and key is in force.
CREATE TABLE declarations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios,
  kind TEXT NOT NULL,
  key TEXT NOT NULL,
  value TEXT, -- NULL takes the declaration back.
  reference TEXT NOT NULL,
  at TEXT NOT NULL,
  actor TEXT NOT NULL
) STRICT;
CREATE INDEX declarations_by_portfolio ON declarations (portfolio_id);
