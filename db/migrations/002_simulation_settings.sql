-- The options besides model, seed and pacing that shaped a simulation, such as 'w_comp=0.5'.
ALTER TABLE datasets ADD COLUMN settings TEXT;
