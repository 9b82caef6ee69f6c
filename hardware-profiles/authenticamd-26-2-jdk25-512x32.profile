# A Midpath hardware profile, measured by 'midpath tune'.
format = 1
cpu = authenticamd-26-2
jdk = 25
vector-bits = 512
vector-registers = 32
tile = 2x6
block-depth = 256
block-rows = 96
block-columns = 1536
supernodal-from-flops-per-entry = 18.0
dense-from-flop-share = 0.74
native = none
end
