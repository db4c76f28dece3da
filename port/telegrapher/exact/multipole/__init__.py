"""The field solver for any set of round wires.

The method is Rayleigh's: "On the influence of obstacles arranged in rectangular order upon the properties of a medium",
Philosophical Magazine 34, 481-502 (1892). For any set of cylinders inside another, it is set out by J. Bennet,
J. Claesson and G. Hellström, "Multipole method to compute the conductive heat flows to and between pipes in a composite
cylinder", Notes on Heat Transfer 3, University of Lund (1987). We know both second-hand, from works that cite them.

Those works solve for static potentials, as we do for the charges. For the currents we depart from them in three ways.
The reflection coefficient of each multipole order is complex, and comes from the Bessel functions of the wire's layers.
The wires of a group divide their current according to their own impedances. And each wire has its own number of orders,
whose amplitudes are solved for by GMRES.
"""
