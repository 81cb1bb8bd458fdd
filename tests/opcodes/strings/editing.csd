; Cutting, joining, searching and reading strings, at init and in each period.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 7
0dbfs = 100
strset 3, "old"
strset 3, "42"

instr 1
  prints "R strcat [%s]\n", strcat("ab", "cd")
  prints "R strsub [%s]\n", strsub("abcdef", 1, 3)
  prints "R strsub [%s]\n", strsub("abcdef", 4, 1)
  prints "R strsub [%s]\n", strsub("abcdef", -1, 0)
  prints "R strsub [%s]\n", strsub("abcdef", 2)
  prints "R strsub [%s]\n", strsub("abcdef", 9, 2)
  prints "R strsub [%s]\n", strsub("abcdef", 1.6, 3.6)
  prints "R strupper [%s]\n", strupper("aé1Z")
  prints "R strlower [%s]\n", strlower("Aé1z")
  prints "R strget [%s]\n", strget(3)
  prints "R strget [%s]\n", strget(p4)
  prints "R strcpy [%s]\n", strcpy(3)
  prints "R strcpy [%s]\n", strcpy(5)
  prints "R strcpy [%s]\n", strcpy(p4)
  prints "R strcpy [%s]\n", strcpy("abc")
  prints "R S [%s]\n", S(1.5)
  prints "R strlen %.9g\n", strlen("aé")
  prints "R strcmp %.9g\n", strcmp("a", "c")
  prints "R strcmp %.9g\n", strcmp("c", "a")
  prints "R strcmp %.9g\n", strcmp("a", "a")
  prints "R strchar %.9g\n", strchar("abc")
  prints "R strchar %.9g\n", strchar("abc", 1.6)
  prints "R strchar %.9g\n", strchar("abc", -1)
  prints "R strindex %.9g\n", strindex("abab", "b")
  prints "R strindex %.9g\n", strindex("abab", "c")
  prints "R strrindex %.9g\n", strrindex("abab", "b")
  prints "R strrindex %.9g\n", strrindex("abab", "")
  prints "R strtod %.9g\n", strtod(" -1.5e2")
  prints "R strtod %.9g\n", strtod("0x10")
  prints "R strtod %.9g\n", strtod(3)
  prints "R strtol %.9g\n", strtol("010")
  prints "R strtol %.9g\n", strtol("-0x1F")
  prints "R strtol %.9g\n", strtol(" +12")
  prints "R strtol %.9g\n", strtol(3)
  kCount init 8
  kCount += 1
  SCount sprintfk "%d", kCount
  SJoined strcatk "aB", SCount
  SCopy strcpyk SJoined
  SPart strsubk SJoined, kCount % 4, 1
  SUpper strupperk SJoined
  SLower strlowerk SJoined
  SNumber = S(kCount)
  prints "R %s %s %s %s %s\n", SCopy, SPart, SUpper, SLower, SNumber
  printf "R %s %s %s %s %s\n", kCount, SCopy, SPart, SUpper, SLower, SNumber
  outch 1, upsamp(strlenk:k(SJoined))
  outch 2, upsamp(strcmpk:k(SCount, "15"))
  outch 3, upsamp(strchark:k(SJoined, 2))
  outch 4, upsamp(strindexk:k(SJoined, "1"))
  outch 5, upsamp(strrindexk:k(SJoined, "1"))
  outch 6, upsamp(strtodk:k(SCount))
  outch 7, upsamp(strtolk:k(SCount))
endin
</CsInstruments>
<CsScore>
i 1 0 0.008 "from the score"
</CsScore>
</CsoundSynthesizer>
