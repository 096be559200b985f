* The general one-dimensional action in FORM: form -q -D ORDER=25 general-action.frm
* Row m is the sum over k of c[m,k] y^k, with y = xbar^2, so that one product serves every k.
#:TermsInSmall 2M
#:SmallSize 100M
#:SmallExtension 200M
#-
Off statistics;
Symbols V0,...,V{2*`ORDER'}, y, open, n;

* Differentiates the active expression, in which no derivative is higher than the one given.
#procedure byX(highest)
  Multiply open;
  #do j = `highest', 0, -1
    if (count(open, 1) && count(V`j', 1)) id open*V`j'^n? = (open*V`j' + n*V{`j'+1})*V`j'^(n-1);
  #enddo
  if (count(open, 1)) Discard;
#endprocedure

#procedure shelve
  .sort
  Hide;
#endprocedure

Local row0 = V0;
#call shelve
#do m = 1, `ORDER' - 1
  Local slope{`m'-1} = row{`m'-1};
  #call byX({2*`m'-2})
  #call shelve
  Local rate{`m'-1} = row{`m'-1};
  id y^n? = 2*n*y^(n-1);
  #call shelve
  Local curve`m' = slope{`m'-1};
  #call byX({2*`m'-1})
  #call shelve
  Local row`m' = curve`m' + {8*(2*`m'+1)}*V{2*`m'}*y^`m'/fac_({2*`m'+1})
  #do l = 0, `m'
    #if {2*`l'+2} < `m'
      - 2*slope`l'*slope{`m'-2-`l'}
    #elseif {2*`l'+2} == `m'
      - slope`l'^2
    #endif
    #if {2*`l'+1} < `m'
      - 2*y*rate`l'*rate{`m'-1-`l'}
    #elseif {2*`l'+1} == `m'
      - y*rate`l'^2
    #endif
  #enddo
  ;
  .sort
* Back substitution from the highest power of y to the lowest.
  Multiply open;
  #do k = `m', 0, -1
    if (count(y, 1) == `k') id open = (1 + {2*`k'*(2*`k'-1)}*open/y)/{8*(`m'+`k'+1)};
  #enddo
  #call shelve
#enddo
.sort
#$terms = <termsin_(row0)> + ... + <termsin_(row{`ORDER'-1})>;
#write "`$terms' terms"
.end
