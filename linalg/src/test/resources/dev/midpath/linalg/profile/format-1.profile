# A made-up profile in format 1. Never change it: every later Midpath must read it.
format = 1
cpu = genuineintel-6-143
jdk = 21
vector-bits = 256
vector-registers = 16
tile = 2x5
block-depth = 192
block-rows = 144
block-columns = 768
supernodal-from-flops-per-entry = 14.0
dense-from-flop-share = 0.55
native = netlib
native-from-flops = 2.5E9
end
