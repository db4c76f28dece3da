C     A CALLER IN FIXED FORM, WITH IMPLICIT TYPES AND NO INTERFACES.
C     IT READS WHICH ROUTINE TO CALL: 1 TRINT, 2 STINT, 3 PRLINT.
      PROGRAM CALLER
      DOUBLE PRECISION RAD(6)
      REAL WALLS(2)
      DATA WALLS /0.5E-3, 0.2E-3/
      READ (5,*) KIND
      NGAPS = 1
      IF (KIND .EQ. 3) NGAPS = 4
      DO 40 LSPACE = 1, NGAPS
        DO 30 ID = 1, 2
          DO 20 IR1 = 5, 30
            RAD(1) = IR1*1.0E-3
            RAD(2) = RAD(1) + WALLS(ID)
            RAD(3) = RAD(2) + 0.5E-3
            RAD(4) = RAD(3)
            IF (KIND .NE. 3) RAD(4) = RAD(3) + WALLS(ID)
            RAD(5) = RAD(4) + 0.5E-3
            RAD(6) = RAD(5)
            IF (KIND .EQ. 3) RAD(6) = 2*RAD(4) + (3*LSPACE - 2)*1.0E-3
            DO 10 KHZ = 10, 30, 10
              FREQ = 1000*KHZ
              IFREQ = 1000*KHZ
              IF (KIND .EQ. 1) CALL TRINT(RAD,FREQ,IR1,IFREQ,ID)
              IF (KIND .EQ. 2) CALL STINT(RAD,FREQ,IR1,IFREQ,ID)
              IF (KIND .EQ. 3) CALL PRLINT(RAD,FREQ,IR1,IFREQ,ID,LSPACE)
   10       CONTINUE
   20     CONTINUE
   30   CONTINUE
   40 CONTINUE
      END
