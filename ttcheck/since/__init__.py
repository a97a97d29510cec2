"""`--since`: what was edited since an earlier state of the term, and which findings follow."""
