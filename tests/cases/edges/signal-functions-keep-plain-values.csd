; Powers and logarithms of signals are exact where a piece can count on it. Csound takes no signal as a power.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
0dbfs = 1
instr 1
aThree = 3
aZero = 0
aSquare = aThree ^ 2
aCube = (1 - aThree) ^ aThree
aOctaves = 2 ^ aThree
aRoot = pow(aSquare, 0.5)
aNone = aZero ^ 1.5
aLog = log(aThree - 2)
aFactor = octave(aThree) + semitone(aZero) + ampdb(aZero)
printks "R %.17g %.17g %.17g %.17g %.17g %.17g %.17g\n", 1, aSquare[0], aCube[0], aOctaves[0], aRoot[0], aNone[0], aLog[0], aFactor[0]
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 9 -8 8 3 0 0 10
