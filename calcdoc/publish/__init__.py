"""From a project to what is handed in: PDF, revision, Nachtrag, archive and workbook."""
