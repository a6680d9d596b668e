# Runs the method of nearest.cpp in PROGRAM, which is the command line with that file linked in.
file(WRITE wells.csv "x,y,zinc\n1,2,10\n6,2,20\n17,2,40\n")
file(REMOVE influence.csv)
execute_process(
  COMMAND "${PROGRAM}" run nearest --data wells.csv --grid 20x5 --origin 0,0 --cell 1 --radius 2
    --out influence=influence.csv
  COMMAND_ERROR_IS_FATAL ANY)
file(READ influence.csv table)
# A radius of 2 holds 13 cells, and one of the first well's lies outside the grid.
if(NOT table STREQUAL "value,cells\n10,12\n20,13\n40,13\n")
  message(FATAL_ERROR "The table is wrong:\n${table}")
endif()
