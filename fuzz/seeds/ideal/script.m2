needsPackage "X"
n = 3
kk = GF(4)
R = kk[x_0..x_(n-1), a, b, Degrees => {2:1, {2}, 3, 4}]
L = {x_0*a^n, b}
I = monomialIdeal L
J = trim I
betti res J
end
