"""The command line, file readers, reports and the web page."""
