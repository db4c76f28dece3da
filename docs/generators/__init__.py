"""One module for each page that follows from the code. Each yields its page a paragraph at a time."""
