; As pieces were written in the 1990s.
<CsoundSynthesizer>
<CsInstruments>
sr=22050
kr=2205
ga1 init 0
	instr	1,2
idur=p3
if p5>0 igoto high
ifreq=cpspch(p4)
igoto go
high:	ifreq=cpspch(p4+1.)
go:	k1	linen	ampdb(70),.01,idur,.05
a1	oscil	k1,ifreq*(1+.001*p1),1
if (k1<1000) kgoto soft
a1=a1*.5
soft: out (a1+a1)*.5
ga1=ga1+a1
	endin
instr 9
a1 reverb ga1,.3
out a1/4
ga1=0
endin
</CsInstruments>
<CsScore>
f1 0 512 10 1 .5
   .25
t 0 120
i9 0 1
i1 0 .3 8.00 0
i1 + . 8.04
i2 .1 . 8.07 1
s
i1 0 .2 7.00
e
</CsScore>
</CsoundSynthesizer>
