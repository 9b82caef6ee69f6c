# A Midpath hardware profile, measured by 'midpath tune'.
format = 1
cpu = authenticamd-26-2
jdk = 17
vector-bits = 256
vector-registers = 16
tile = 2x6
block-depth = 256
block-rows = 96
block-columns = 1536
supernodal-from-flops-per-entry = 22.0
dense-from-flop-share = 0.73
native = none
end
