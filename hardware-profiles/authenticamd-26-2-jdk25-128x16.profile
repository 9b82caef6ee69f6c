# A Midpath hardware profile, measured by 'midpath tune'.
format = 1
cpu = authenticamd-26-2
jdk = 25
vector-bits = 128
vector-registers = 16
tile = 2x5
block-depth = 96
block-rows = 96
block-columns = 1536
supernodal-from-flops-per-entry = 24.0
dense-from-flop-share = 0.86
native = none
end
