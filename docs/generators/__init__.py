"""One module for each page that ``make docs`` generates from the code. Each yields its page a paragraph at a time."""
