-- An upload is read once and deleted. Compressing it took longer than COPY takes to load it.
ALTER TABLE keelson.kernel_upload_chunks ALTER COLUMN bytes SET STORAGE EXTERNAL;
