* The general three-dimensional action in FORM: form -q -D ORDER=8 spatial-action.frm
* Row m is the sum over k of W[m,k]. V(a,b,c) is a partial derivative, and b1, b2, b3 are the deviations.
#-
Off statistics;
Symbols b1, b2, b3, open, n, n1, n2, n3;
CFunctions V, done;

* The product rule along one axis: each factor in turn is differentiated, or passed over.
#procedure byX(axis)
  Multiply open;
  repeat id once open*V(n1?,n2?,n3?) = open*done(n1,n2,n3) +
  #if `axis' == 1
    V(n1+1,n2,n3);
  #elseif `axis' == 2
    V(n1,n2+1,n3);
  #else
    V(n1,n2,n3+1);
  #endif
  if (count(open, 1)) Discard;
  Multiply replace_(done, V);
#endprocedure

#procedure shelve
  .sort
  Hide;
#endprocedure

Local row0 = V(0,0,0);
#call shelve
#do m = 1, `ORDER' - 1
  #do i = 1, 3
    Local slope`i'x{`m'-1} = row{`m'-1};
    #call byX(`i')
    #call shelve
    Local rate`i'x{`m'-1} = row{`m'-1};
    id b`i'^n? = n*b`i'^(n-1);
    #call shelve
    Local curve`i'x`m' = slope`i'x{`m'-1};
    #call byX(`i')
    #call shelve
  #enddo
  Local row`m' = {8*(2*`m'+1)}*open^{2*`m'}*(b1 + b2 + b3)^{2*`m'}/fac_({2*`m'+1})
  #do i = 1, 3
    + curve`i'x`m'
    #do l = 0, `m'
      #if {2*`l'+2} < `m'
        - 2*slope`i'x`l'*slope`i'x{`m'-2-`l'}
      #elseif {2*`l'+2} == `m'
        - slope`i'x`l'^2
      #endif
      #if {2*`l'+1} < `m'
        - 2*rate`i'x`l'*rate`i'x{`m'-1-`l'}
      #elseif {2*`l'+1} == `m'
        - rate`i'x`l'^2
      #endif
    #enddo
  #enddo
  ;
  if (count(open, 1)) id b1^n1?*b2^n2?*b3^n3? = b1^n1*b2^n2*b3^n3*V(n1,n2,n3)/open^{2*`m'};
  Multiply open;
* Back substitution from the highest degree in the deviations to the lowest.
  #do k = `m', 0, -1
    .sort
    if (count(b1, 1, b2, 1, b3, 1) == {2*`k'}) id open*b1^n1?*b2^n2?*b3^n3? = b1^n1*b2^n2*b3^n3
      * (1 + open*(n1*(n1-1)/b1^2 + n2*(n2-1)/b2^2 + n3*(n3-1)/b3^2))/{8*(`m'+`k'+1)};
  #enddo
  #call shelve
#enddo
.sort
#$terms = <termsin_(row0)> + ... + <termsin_(row{`ORDER'-1})>;
#write "`$terms' terms"
.end
