/* Installed as libironstep.so. Each program and library needs the start object, which registers its classes. */
INPUT(ironstep-start.o libironstep.so.0 AS_NEEDED(-lm))
