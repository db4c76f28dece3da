"""The readers of users' files, which turn each file into arrays in SI units.

A table goes through these steps, and each is the same for every command:

1. ``text`` turns bytes into rows of cells, with ``workbook`` for xlsx, and ``cells`` says what one cell holds.
2. ``layout`` finds the header and the data among the rows, and ``table`` keeps the data by columns. Rows of plain
   numbers take the fast path in ``plain_numbers``. ``digits`` finds how finely each number was rounded.
3. ``headings`` parses each heading into words and a known unit, and ``preamble`` finds what stands above the table.
4. ``columns`` joins those with what the user said, gives a column in SI, and warns of any word in its heading that is
   not understood. ``read_as`` tells the user which column was read as what.

Which column is which is then guessed by one file for each kind of table: ``sweep_table``, ``loss_chart``,
``scope_record``, ``harmonic_table`` and ``wire_table``. ``channels`` decides what unit a current is in.

Some files must first be turned into such a table: ``chart_layouts`` and ``rearranged`` do that for makers' charts and
analysers' traces, and ``printed`` and ``printed_text`` for a program's output. Touchstone files have a fixed format,
which ``touchstone_text`` parses and ``touchstone`` converts. ``sweeps`` reads a sweep of either kind.
"""
