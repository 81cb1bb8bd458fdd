; What a compiled text sees and defines: numbers and names, globals, macros, and the header.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

#define SEVEN #7#
giOne = 5
giEarly compilestr {{
instr Early
  prints "R early %g\\n", p1
endin
}}

instr A
  prints "R A %g\n", p1
endin

instr 5
endin

instr B
endin

instr 10
  iRes compilestr {{
giOne = 6
giTwo = 8
gSName = "eight"
giList[] fillarray 1, 2, 3
gaBus init 0
prints "R header %g %g %g\\n", p1, p3, times:i()
instr C
  prints "R C %s %g\\n", gSName, giList[2]
  gaBus += oscili(0.1, 50)
endin
instr 20
  out gaBus
  gaBus = 0
endin
instr D
endin
instr B
endin
schedule "C", 0, 0.1
schedule 20, 0, 0.2
}}
  prints "R %g %g %g %g %g %g\n", iRes, giOne, nstrnum("A"), nstrnum("B"), nstrnum("C"), nstrnum("D")
  iRes compilestr "instr 1 \n prints {{R new 1\n}} \n endin"
  iRes compilestr {{#define THREE #3#
prints "R macro %g\\n", $SEVEN
}}
  iRes compilestr {{prints "R macro %g\\n", $THREE
}}
  prints "R unknown %g\n", compilestr("instr 2 \n aOut nosuch 1 \n endin")
  prints "R unset %g\n", compilestr("giNever = 1 \n instr 2 \n aOut = kUnset \n endin")
  prints "R empty %g\n", compilestr("")
  iRes compilestr "sr = 2000 \n ksmps = 5 \n prints {{R rates %g %g\n}}, sr, ksmps"
  iRes compilestr "iLocal = 44"
  prints "R local %g\n", compilestr("print iLocal")
  prints "R %g %g\n", evalstr("return 2 + giTwo"), evalstr("giThree = 1")
  prints "R %g\n", evalstr("return 1 \n return 4")
  iCount = 0
  while iCount < 3 do
    iRes compilestr "giOne += 1"
    prints "R loop %g\n", giOne
    iCount += 1
  od
endin

instr 11
  kCount timeinstk
  kValue evalstr sprintfk("return %d", kCount), kCount % 3 == 0 ? 1 : 0
  printf "R %g %g\n", kCount, kCount, kValue
endin
</CsInstruments>
<CsScore>
i "Early" 0 0.01
i "A" 0.01 0.01
i 10 0.1 0.1
i "A" 0.3 0.01
i 11 0.4 0.07
</CsScore>
</CsoundSynthesizer>
