; Each distribution at each rate, drawing in turn from one sequence.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 31
0dbfs = 1

instr 1
  prints "R unirand %.7f\n", unirand:i(2)
  prints "R linrand %.7f\n", linrand:i(2)
  prints "R trirand %.7f\n", trirand:i(2)
  prints "R exprand %.7f\n", exprand:i(2)
  prints "R bexprnd %.7f\n", bexprnd:i(2)
  prints "R cauchy %.7f\n", cauchy:i(2)
  prints "R pcauchy %.7f\n", pcauchy:i(2)
  prints "R gauss %.7f\n", gauss:i(2)
  prints "R gauss %.7f\n", gauss:i(1, 2)
  prints "R poisson %.7f\n", poisson:i(3)
  prints "R weibull %.7f\n", weibull:i(2, 3)
  prints "R betarand %.7f\n", betarand:i(2, 2, 3)
  prints "R gaussi %.7f\n", gaussi:i(1, 2, 3)
  prints "R exprandi %.7f\n", exprandi:i(1, 2, 3)
  prints "R cauchyi %.7f\n", cauchyi:i(1, 2, 3)
  prints "R exprand %.7f\n", exprand:i(-1)
  prints "R weibull %.7f\n", weibull:i(1, 0)
  prints "R betarand %.7f\n", betarand:i(1, 0, 1)
  prints "R poisson %.7f\n", poisson:i(0)
  prints "R unirand %.7f\n", unirand:i(1)
  outch 1, upsamp(unirand:k(2))
  outch 2, unirand:a(2)
  outch 3, upsamp(linrand:k(2))
  outch 4, linrand:a(2)
  outch 5, upsamp(trirand:k(2))
  outch 6, trirand:a(2)
  outch 7, upsamp(exprand:k(0.5))
  outch 8, exprand:a(0.5)
  outch 9, upsamp(bexprnd:k(0.5))
  outch 10, bexprnd:a(0.5)
  outch 11, upsamp(cauchy:k(2))
  outch 12, cauchy:a(2)
  outch 13, upsamp(pcauchy:k(2))
  outch 14, pcauchy:a(2)
  outch 15, upsamp(gauss:k(2))
  outch 16, gauss:a(2)
  outch 17, upsamp(gauss:k(1, 0.5))
  outch 18, gauss:a(1, 0.5)
  outch 19, upsamp(poisson:k(2.5))
  outch 20, poisson:a(2.5)
  outch 21, upsamp(weibull:k(2, 3))
  outch 22, weibull:a(2, 3)
  outch 23, upsamp(betarand:k(2, 0.5, 3))
  outch 24, betarand:a(2, 0.5, 3)
  outch 25, upsamp(gaussi:k(1, 2, 130))
  outch 26, gaussi:a(1, 2, 130)
  outch 27, upsamp(exprandi:k(1, 2, 130))
  outch 28, exprandi:a(1, 2, 130)
  outch 29, upsamp(cauchyi:k(1, 2, 130))
  outch 30, cauchyi:a(1, 2, 130)
  outch 31, gaussi:a(1, oscili:a(1, 30), line:a(100, 0.1, 900))
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
i 1 0.06 0.05
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31
