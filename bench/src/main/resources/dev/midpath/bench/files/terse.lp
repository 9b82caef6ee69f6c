min
2e1x+3ex-.5y
st
a:1e+1x>=3
-y+ex=<2 b:x-y>-4
9>=x+y>=2
bound
x>=1
5>=y
bin
ex
sos
S1::
x: 1
y: 2
end
