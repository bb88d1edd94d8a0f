- rows: [shunt_30, shunt_22.5]
  status: disagrees
  cause: Lower than eq. 3.67 gives, probably read off a graph. B is a small difference, so it comes out a tenth to a fifth too high in the tables.
