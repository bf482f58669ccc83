"""Draft catalogs from makers' size tables, in PDFs and in spreadsheets."""
