"""One file for each section of the report, with its sentences, tables and figures."""
