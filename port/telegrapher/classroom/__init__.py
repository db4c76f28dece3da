"""The classroom page: one HTML file that runs the pure-Python twin of the Fortran in the reader's browser.

``panels`` defines each panel's text and controls, and ``annotation`` prepares the annotated listing of ``trint.f90``.
``pyodide_files`` fetches Pyodide, which is Python compiled for browsers, and ``licences`` finds the licence texts that
must go with it. ``page`` puts all of these into the templates in ``web``. ``browser`` holds the Python that the page
runs. The JavaScript in ``web`` handles the controls, the drawing and the student's saved work, but does no physics.
"""
