.\" eqdoc -T html cooling.ms > cooling.html
.EQ
delim $$
.EN
.TL
How Fast a Kiln Cools
.AU
The eqdoc project
.AB
A short paper that shows what
.I eqdoc
makes of the
.CW \-ms
macros.
.AE
.NH
The law
.PP
A kiln at temperature $T$ loses heat in proportion
to its lead over the room.\**
.FS
Radiation makes a glowing kiln cool faster than this.
.FE
With the room at $T sub r$ and a time constant $tau$,
.EQ I (1)
{dT} over {dt} mark = - {T - T sub r} over tau
.EN
.EQ I (2)
T(t) lineup = T sub r + (T sub 0 - T sub r ) e sup {-t / tau}
.EN
.NH 2
An example
.PP
Take $T sub 0 = 1220$, $T sub r = 20$ and $tau = 6$ hours.
.TS
center;
c c
n n.
Hours	Degrees
_
0	1220
6	461
12	182
18	80
.TE
.NH
When to open it
.IP 1.
Read the temperature twice, an hour apart.
.IP 2.
Solve (2) for $tau$, and then for the time at which $T = 100$:
.DS
.ft CW
awk 'BEGIN { print 6 * log(1200 / 80) }'
.DE
