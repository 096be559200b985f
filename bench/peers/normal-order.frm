* (a + adag)^POWER in normal order, and its constant term. From the left, a acts as a + d/d(adag).
#-
Off statistics;
Off finalstats;
Symbols a, adag, k;
Local F = 1;
#do i = 1, `POWER'
  id adag^k? = adag^k * (adag + a + k / adag);
  .sort
#enddo
id a = 0;
id adag = 0;
.sort
#write "%E", F
.end
