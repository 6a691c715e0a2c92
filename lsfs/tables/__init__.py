"""Tables for people, each as CSV, booktabs LaTeX and HTML."""
