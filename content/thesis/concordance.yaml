# Every curve and dimensioned drawing of the thesis, under the way in which it is redrawn.
- way: From the thesis's equations
  kind: curve
  figures:
    F1.4: Transmission against the image parameters
    F1.8: Reactance of one window section
    F1.9: Reactance of two window sections
    F1.10: Their image parameters
    F2.9: VSWR of equal kinks
    F2.10: Image parameters of three kinks
    F2.11: Circuit of one kink against its angle
    F2.12: Mean length against the bend angle
    F3.20: VSWR of the two-frequency corners with windows
    F3.22: VSWR of the binomial corner with windows
    F3.26: Binomial windows against their spacing
    F3.27: The same near the match
    F4.7: VSWR of the two-frequency corner with four kinks
    F4.9: VSWR of the binomial corner with four kinks
    F4.13: Binomial kinks against their spacing
    F4.14: Binomial and equal kinks against frequency
    F5.19: VSWR of the Y junction against its stub
    F5.20: Stub against guide wavelength
    F5.21: VSWR of the series Y junction
    FA3.1: Capacitive windows
    FA3.2: Inductive windows
- way: By a full-wave simulation of the measured part
  kind: curve
  figures:
    F2.13: Two kinks
    F2.14: Three kinks; the cut of the second part is assumed
    F2.15: Four kinks of order 1
    F2.16: Four kinks of order 2
    F5.2: E-plane mitres
    F5.3: H-plane mitres
    F5.5: Reactance of the H-plane mitre
    F5.6: Its image parameters
    F5.8: Susceptance of the square H-plane corner
    F6.4: Circular E bends
- way: By a full-wave simulation, with a lost dimension assumed
  kind: curve
  figures:
    F5.10: Narrowed corners; the length of the narrow guide is assumed
    F5.13: Two cut kinks; the cut is assumed
    F5.22: The shunt Y junction; the stub is assumed
- way: From the tables and the values in the text
  kind: curve
  figures:
    F8.6: Admittance of a mesh cavity
    F8.7: Its susceptance near resonance
    F9.3: VSWR and Q of a shorted line as its bend is moved
    F9.12: Loss of the straight lines
    F9.14: Measured loss of one kink
    F10.2: Where the straight line loses its power
- way: By the wire model, with the measured values that survive
  kind: curve
  figures:
    F10.5: Loss and VSWR of one kink
    F10.6: Gain from rounding a bend
    F10.11: Gain from a plate or a stub
    F10.12: Gain as the plate is turned
    F10.13: Loss of a kink with a plate or a stub
    F10.20: Loss of a stub on a straight line
- way: Not redrawn, since geometry and points are both lost
  kind: curve
  figures:
    F10.16: A second kind of stub
    F10.18: A third kind of stub
- way: Drawings recomputed from the thesis's inputs
  kind: drawing
  figures:
    F3.19: The two-frequency corner with windows
    F3.21: The binomial corner with windows
    F4.6: The two-frequency corner with four kinks
    F4.8: The binomial corner with four kinks
    F5.12: The cut corner; its cut is assumed
