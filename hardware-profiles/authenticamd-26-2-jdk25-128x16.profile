# A Midpath hardware profile, measured by 'midpath tune'.
format = 1
cpu = authenticamd-26-2
jdk = 25
vector-bits = 128
vector-registers = 16
tile = 2x5
block-depth = 256
block-rows = 192
block-columns = 192
supernodal-from-flops-per-entry = 22.0
dense-from-flop-share = 0.86
native = none
end
