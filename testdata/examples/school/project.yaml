# A four-storey non-ductile concrete frame that fails Life Safety
#
# Classrooms 6 m deep open onto a 2.5 m corridor, in six bays of 4 m. The ground
# storey is taller than the rest, the columns bend about their weak axis along
# the building, and their 6 mm ties are 200 mm apart. The M20 concrete is entered
# by its cylinder strength, 16 MPa, and the sections are cracked as IS 1893 asks.
# The building is invented.
version: 1
model: school.s2k

report:
  title: Seismic evaluation of a four-storey school
  revision: A

hazards:
  - name: the design earthquake
    # The objective, not an importance factor, expresses what the building is used for.
    spectrum: is1893:zone=IV,soil=II,level=DBE,importance=1
    objective: LS

# ATC-40's type for a poor existing building.
behaviour_type: C

gravity:
  DEAD: 1
  WALLS: 1
  LIVE: 0.25
