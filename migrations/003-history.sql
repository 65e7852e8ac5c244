-- From this format on, a data version has a row in `series` only where its file holds all of its data, or where laying
-- its layer over the version that it was built on does not give them.

-- The version that stores the layer, where a file was laid again.
ALTER TABLE data_versions ADD COLUMN layer_of INTEGER;
-- 1 where the file is for another model of the desk, and only its P&L is for this portfolio.
ALTER TABLE data_versions ADD COLUMN shared INTEGER;
-- JSON. Of a file dated by origin: its first day, which lacks a forecast, and its last forecast, which lacks a day.
ALTER TABLE data_versions ADD COLUMN edges TEXT;
-- JSON. The days that were made from the edges of two files. They are laid over the layer.
ALTER TABLE data_versions ADD COLUMN bridged TEXT;
-- As the import stated it, where the portfolio has none of its own.
ALTER TABLE data_versions ADD COLUMN institution TEXT;
-- A layer of a few days, in place of a row in `layers` and of `layer_hash`.
ALTER TABLE data_versions ADD COLUMN packed_layer BLOB;
DROP INDEX data_versions_by_import;
CREATE INDEX data_versions_by_import ON data_versions (import_id);

-- 1 while the institution is that of the files in force, and no validator's.
ALTER TABLE portfolios ADD COLUMN institution_from_files INTEGER;
ALTER TABLE portfolios ADD COLUMN former_names TEXT; -- JSON array.
-- The portfolio that has taken over its files and notes.
ALTER TABLE portfolios ADD COLUMN joined_to INTEGER;

-- JSON array. The file's portfolios that were left out or deleted, and that reading it again must not bring.
ALTER TABLE imports ADD COLUMN left_out TEXT;

-- Files that were read alike share one reading, and their own column `reading` is empty.
CREATE TABLE readings (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  reading TEXT NOT NULL -- JSON.
) STRICT;
ALTER TABLE imports ADD COLUMN reading_id INTEGER REFERENCES readings;

-- `book.data_version_id` is no longer read or kept up, since a daily file would then rewrite each desk's line.

ALTER TABLE series ADD COLUMN actual_pit BLOB;
ALTER TABLE layers ADD COLUMN actual_pit BLOB;
