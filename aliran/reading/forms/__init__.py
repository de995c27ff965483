"""The first stage: a file's bytes, in whatever form, to sheets of text cells."""
