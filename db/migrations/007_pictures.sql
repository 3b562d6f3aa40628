-- Nine numbers, row by row, that took the source's pixels (x, y, 1) to metres. A scale is one too.
ALTER TABLE datasets ADD COLUMN homography TEXT;
-- In degrees of WGS 84, the place that became (0, 0) when the source was projected.
ALTER TABLE datasets ADD COLUMN latitude REAL;
ALTER TABLE datasets ADD COLUMN longitude REAL;

CREATE TABLE pictures (
    dataset_id INTEGER PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    image      BLOB NOT NULL,               -- the PNG or JPEG file as it was given
    homography TEXT NOT NULL,               -- from its pixels to metres
    ground_png BLOB NOT NULL,               -- the same seen from above, filling the box below
    x_min      REAL NOT NULL,
    y_min      REAL NOT NULL,
    x_max      REAL NOT NULL,
    y_max      REAL NOT NULL
);
