"""The worked solution of a variant, made from the course declaration: as blocks, DOCX, terminal text and answers."""
