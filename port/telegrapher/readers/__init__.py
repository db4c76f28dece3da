"""Every file that a user brings, turned into arrays with units.

A table goes through these steps, and each is the same for every command:

1. ``text`` turns bytes into rows of cells, with ``workbook`` for xlsx, and ``cells`` says what one cell holds.
2. ``layout`` finds the header and the data among the rows, and ``table`` keeps the data by columns. Rows of plain
   numbers take the fast way through ``plain_numbers``.
3. ``headings`` parses each heading into words and a known unit, and ``preamble`` finds what stands above the table.
4. ``columns`` joins those with what the user said, gives a column in SI, and warns of any word in its heading that is
   not understood. ``read_as`` tells the user which column was read as what.

Which column is which is then guessed by one file for each kind of table: ``sweep_table``, ``loss_chart``,
``scope_record``, ``harmonic_table`` and ``wire_table``. ``touchstone`` reads the one format that needs no guess.
For ``compare``, ``printed`` and ``printed_text`` first turn a program's output into such a table.
"""
