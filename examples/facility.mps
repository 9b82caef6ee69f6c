* Capacitated facility location: 8 sites and 25 customers, placed at random in a square.
* OPENi is 1 if site i is built. Si_j is the amount that site i sends to customer j.
* NEEDj meets a customer's demand. CAPi holds a site to its capacity, or to 0 if it is shut.
NAME          FACILITY
ROWS
 N  COST
 E  NEED1
 E  NEED2
 E  NEED3
 E  NEED4
 E  NEED5
 E  NEED6
 E  NEED7
 E  NEED8
 E  NEED9
 E  NEED10
 E  NEED11
 E  NEED12
 E  NEED13
 E  NEED14
 E  NEED15
 E  NEED16
 E  NEED17
 E  NEED18
 E  NEED19
 E  NEED20
 E  NEED21
 E  NEED22
 E  NEED23
 E  NEED24
 E  NEED25
 L  CAP1
 L  CAP2
 L  CAP3
 L  CAP4
 L  CAP5
 L  CAP6
 L  CAP7
 L  CAP8
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    OPEN1     COST               650   CAP1              -149
    OPEN2     COST               610   CAP2              -135
    OPEN3     COST               570   CAP3              -111
    OPEN4     COST               700   CAP4              -168
    OPEN5     COST               590   CAP5              -104
    OPEN6     COST               670   CAP6              -153
    OPEN7     COST               530   CAP7               -97
    OPEN8     COST               630   CAP8              -117
    MARKER    'MARKER'                 'INTEND'
    S1_1      COST               8.5   NEED1                1
    S1_1      CAP1                 1
    S1_2      COST               3.5   NEED2                1
    S1_2      CAP1                 1
    S1_3      COST               6.6   NEED3                1
    S1_3      CAP1                 1
    S1_4      COST               5.5   NEED4                1
    S1_4      CAP1                 1
    S1_5      COST               1.8   NEED5                1
    S1_5      CAP1                 1
    S1_6      COST               6.7   NEED6                1
    S1_6      CAP1                 1
    S1_7      COST               4.5   NEED7                1
    S1_7      CAP1                 1
    S1_8      COST               3.9   NEED8                1
    S1_8      CAP1                 1
    S1_9      COST               2.4   NEED9                1
    S1_9      CAP1                 1
    S1_10     COST               2.7   NEED10               1
    S1_10     CAP1                 1
    S1_11     COST               4.5   NEED11               1
    S1_11     CAP1                 1
    S1_12     COST               4.3   NEED12               1
    S1_12     CAP1                 1
    S1_13     COST               2.0   NEED13               1
    S1_13     CAP1                 1
    S1_14     COST               7.2   NEED14               1
    S1_14     CAP1                 1
    S1_15     COST               4.3   NEED15               1
    S1_15     CAP1                 1
    S1_16     COST               7.5   NEED16               1
    S1_16     CAP1                 1
    S1_17     COST               4.3   NEED17               1
    S1_17     CAP1                 1
    S1_18     COST               6.6   NEED18               1
    S1_18     CAP1                 1
    S1_19     COST               6.1   NEED19               1
    S1_19     CAP1                 1
    S1_20     COST               3.8   NEED20               1
    S1_20     CAP1                 1
    S1_21     COST               5.9   NEED21               1
    S1_21     CAP1                 1
    S1_22     COST               6.1   NEED22               1
    S1_22     CAP1                 1
    S1_23     COST               5.8   NEED23               1
    S1_23     CAP1                 1
    S1_24     COST               5.8   NEED24               1
    S1_24     CAP1                 1
    S1_25     COST               4.0   NEED25               1
    S1_25     CAP1                 1
    S2_1      COST               8.8   NEED1                1
    S2_1      CAP2                 1
    S2_2      COST               3.3   NEED2                1
    S2_2      CAP2                 1
    S2_3      COST               3.3   NEED3                1
    S2_3      CAP2                 1
    S2_4      COST               3.0   NEED4                1
    S2_4      CAP2                 1
    S2_5      COST               5.1   NEED5                1
    S2_5      CAP2                 1
    S2_6      COST               8.2   NEED6                1
    S2_6      CAP2                 1
    S2_7      COST               6.9   NEED7                1
    S2_7      CAP2                 1
    S2_8      COST               3.0   NEED8                1
    S2_8      CAP2                 1
    S2_9      COST               1.0   NEED9                1
    S2_9      CAP2                 1
    S2_10     COST               6.1   NEED10               1
    S2_10     CAP2                 1
    S2_11     COST               3.6   NEED11               1
    S2_11     CAP2                 1
    S2_12     COST               6.1   NEED12               1
    S2_12     CAP2                 1
    S2_13     COST               3.0   NEED13               1
    S2_13     CAP2                 1
    S2_14     COST               6.4   NEED14               1
    S2_14     CAP2                 1
    S2_15     COST               6.5   NEED15               1
    S2_15     CAP2                 1
    S2_16     COST               8.1   NEED16               1
    S2_16     CAP2                 1
    S2_17     COST               2.3   NEED17               1
    S2_17     CAP2                 1
    S2_18     COST               3.3   NEED18               1
    S2_18     CAP2                 1
    S2_19     COST               7.2   NEED19               1
    S2_19     CAP2                 1
    S2_20     COST               6.5   NEED20               1
    S2_20     CAP2                 1
    S2_21     COST               8.5   NEED21               1
    S2_21     CAP2                 1
    S2_22     COST               5.1   NEED22               1
    S2_22     CAP2                 1
    S2_23     COST               3.3   NEED23               1
    S2_23     CAP2                 1
    S2_24     COST               5.2   NEED24               1
    S2_24     CAP2                 1
    S2_25     COST               3.9   NEED25               1
    S2_25     CAP2                 1
    S3_1      COST               5.9   NEED1                1
    S3_1      CAP3                 1
    S3_2      COST               0.5   NEED2                1
    S3_2      CAP3                 1
    S3_3      COST               5.4   NEED3                1
    S3_3      CAP3                 1
    S3_4      COST               3.3   NEED4                1
    S3_4      CAP3                 1
    S3_5      COST               4.6   NEED5                1
    S3_5      CAP3                 1
    S3_6      COST               5.0   NEED6                1
    S3_6      CAP3                 1
    S3_7      COST               4.2   NEED7                1
    S3_7      CAP3                 1
    S3_8      COST               1.0   NEED8                1
    S3_8      CAP3                 1
    S3_9      COST               3.0   NEED9                1
    S3_9      CAP3                 1
    S3_10     COST               5.0   NEED10               1
    S3_10     CAP3                 1
    S3_11     COST               1.6   NEED11               1
    S3_11     CAP3                 1
    S3_12     COST               3.1   NEED12               1
    S3_12     CAP3                 1
    S3_13     COST               1.1   NEED13               1
    S3_13     CAP3                 1
    S3_14     COST               4.2   NEED14               1
    S3_14     CAP3                 1
    S3_15     COST               3.6   NEED15               1
    S3_15     CAP3                 1
    S3_16     COST               5.1   NEED16               1
    S3_16     CAP3                 1
    S3_17     COST               2.1   NEED17               1
    S3_17     CAP3                 1
    S3_18     COST               5.1   NEED18               1
    S3_18     CAP3                 1
    S3_19     COST               4.1   NEED19               1
    S3_19     CAP3                 1
    S3_20     COST               4.0   NEED20               1
    S3_20     CAP3                 1
    S3_21     COST               5.8   NEED21               1
    S3_21     CAP3                 1
    S3_22     COST               3.1   NEED22               1
    S3_22     CAP3                 1
    S3_23     COST               3.4   NEED23               1
    S3_23     CAP3                 1
    S3_24     COST               2.8   NEED24               1
    S3_24     CAP3                 1
    S3_25     COST               1.0   NEED25               1
    S3_25     CAP3                 1
    S4_1      COST               7.2   NEED1                1
    S4_1      CAP4                 1
    S4_2      COST               5.3   NEED2                1
    S4_2      CAP4                 1
    S4_3      COST              10.3   NEED3                1
    S4_3      CAP4                 1
    S4_4      COST               8.3   NEED4                1
    S4_4      CAP4                 1
    S4_5      COST               4.0   NEED5                1
    S4_5      CAP4                 1
    S4_6      COST               4.0   NEED6                1
    S4_6      CAP4                 1
    S4_7      COST               1.4   NEED7                1
    S4_7      CAP4                 1
    S4_8      COST               6.0   NEED8                1
    S4_8      CAP4                 1
    S4_9      COST               6.6   NEED9                1
    S4_9      CAP4                 1
    S4_10     COST               3.0   NEED10               1
    S4_10     CAP4                 1
    S4_11     COST               6.3   NEED11               1
    S4_11     CAP4                 1
    S4_12     COST               2.7   NEED12               1
    S4_12     CAP4                 1
    S4_13     COST               4.5   NEED13               1
    S4_13     CAP4                 1
    S4_14     COST               7.6   NEED14               1
    S4_14     CAP4                 1
    S4_15     COST               2.0   NEED15               1
    S4_15     CAP4                 1
    S4_16     COST               5.9   NEED16               1
    S4_16     CAP4                 1
    S4_17     COST               7.1   NEED17               1
    S4_17     CAP4                 1
    S4_18     COST              10.0   NEED18               1
    S4_18     CAP4                 1
    S4_19     COST               4.4   NEED19               1
    S4_19     CAP4                 1
    S4_20     COST               1.0   NEED20               1
    S4_20     CAP4                 1
    S4_21     COST               1.6   NEED21               1
    S4_21     CAP4                 1
    S4_22     COST               7.1   NEED22               1
    S4_22     CAP4                 1
    S4_23     COST               8.4   NEED23               1
    S4_23     CAP4                 1
    S4_24     COST               6.4   NEED24               1
    S4_24     CAP4                 1
    S4_25     COST               5.2   NEED25               1
    S4_25     CAP4                 1
    S5_1      COST               7.8   NEED1                1
    S5_1      CAP5                 1
    S5_2      COST               5.4   NEED2                1
    S5_2      CAP5                 1
    S5_3      COST              10.2   NEED3                1
    S5_3      CAP5                 1
    S5_4      COST               8.3   NEED4                1
    S5_4      CAP5                 1
    S5_5      COST               3.3   NEED5                1
    S5_5      CAP5                 1
    S5_6      COST               4.7   NEED6                1
    S5_6      CAP5                 1
    S5_7      COST               2.1   NEED7                1
    S5_7      CAP5                 1
    S5_8      COST               6.0   NEED8                1
    S5_8      CAP5                 1
    S5_9      COST               6.3   NEED9                1
    S5_9      CAP5                 1
    S5_10     COST               2.3   NEED10               1
    S5_10     CAP5                 1
    S5_11     COST               6.4   NEED11               1
    S5_11     CAP5                 1
    S5_12     COST               3.2   NEED12               1
    S5_12     CAP5                 1
    S5_13     COST               4.4   NEED13               1
    S5_13     CAP5                 1
    S5_14     COST               8.0   NEED14               1
    S5_14     CAP5                 1
    S5_15     COST               2.5   NEED15               1
    S5_15     CAP5                 1
    S5_16     COST               6.6   NEED16               1
    S5_16     CAP5                 1
    S5_17     COST               7.1   NEED17               1
    S5_17     CAP5                 1
    S5_18     COST               9.9   NEED18               1
    S5_18     CAP5                 1
    S5_19     COST               5.0   NEED19               1
    S5_19     CAP5                 1
    S5_20     COST               1.3   NEED20               1
    S5_20     CAP5                 1
    S5_21     COST               2.3   NEED21               1
    S5_21     CAP5                 1
    S5_22     COST               7.4   NEED22               1
    S5_22     CAP5                 1
    S5_23     COST               8.5   NEED23               1
    S5_23     CAP5                 1
    S5_24     COST               6.8   NEED24               1
    S5_24     CAP5                 1
    S5_25     COST               5.4   NEED25               1
    S5_25     CAP5                 1
    S6_1      COST              10.2   NEED1                1
    S6_1      CAP6                 1
    S6_2      COST               5.9   NEED2                1
    S6_2      CAP6                 1
    S6_3      COST               9.1   NEED3                1
    S6_3      CAP6                 1
    S6_4      COST               8.1   NEED4                1
    S6_4      CAP6                 1
    S6_5      COST               0.8   NEED5                1
    S6_5      CAP6                 1
    S6_6      COST               7.6   NEED6                1
    S6_6      CAP6                 1
    S6_7      COST               5.0   NEED7                1
    S6_7      CAP6                 1
    S6_8      COST               6.3   NEED8                1
    S6_8      CAP6                 1
    S6_9      COST               4.8   NEED9                1
    S6_9      CAP6                 1
    S6_10     COST               1.2   NEED10               1
    S6_10     CAP6                 1
    S6_11     COST               7.0   NEED11               1
    S6_11     CAP6                 1
    S6_12     COST               5.5   NEED12               1
    S6_12     CAP6                 1
    S6_13     COST               4.4   NEED13               1
    S6_13     CAP6                 1
    S6_14     COST               9.5   NEED14               1
    S6_14     CAP6                 1
    S6_15     COST               5.1   NEED15               1
    S6_15     CAP6                 1
    S6_16     COST               9.1   NEED16               1
    S6_16     CAP6                 1
    S6_17     COST               6.9   NEED17               1
    S6_17     CAP6                 1
    S6_18     COST               9.1   NEED18               1
    S6_18     CAP6                 1
    S6_19     COST               7.5   NEED19               1
    S6_19     CAP6                 1
    S6_20     COST               4.1   NEED20               1
    S6_20     CAP6                 1
    S6_21     COST               5.8   NEED21               1
    S6_21     CAP6                 1
    S6_22     COST               8.5   NEED22               1
    S6_22     CAP6                 1
    S6_23     COST               8.4   NEED23               1
    S6_23     CAP6                 1
    S6_24     COST               8.0   NEED24               1
    S6_24     CAP6                 1
    S6_25     COST               6.3   NEED25               1
    S6_25     CAP6                 1
    S7_1      COST               2.4   NEED1                1
    S7_1      CAP7                 1
    S7_2      COST               4.6   NEED2                1
    S7_2      CAP7                 1
    S7_3      COST               9.6   NEED3                1
    S7_3      CAP7                 1
    S7_4      COST               6.9   NEED4                1
    S7_4      CAP7                 1
    S7_5      COST               7.6   NEED5                1
    S7_5      CAP7                 1
    S7_6      COST               1.2   NEED6                1
    S7_6      CAP7                 1
    S7_7      COST               3.5   NEED7                1
    S7_7      CAP7                 1
    S7_8      COST               5.0   NEED8                1
    S7_8      CAP7                 1
    S7_9      COST               7.7   NEED9                1
    S7_9      CAP7                 1
    S7_10     COST               7.2   NEED10               1
    S7_10     CAP7                 1
    S7_11     COST               4.7   NEED11               1
    S7_11     CAP7                 1
    S7_12     COST               2.7   NEED12               1
    S7_12     CAP7                 1
    S7_13     COST               5.3   NEED13               1
    S7_13     CAP7                 1
    S7_14     COST               3.9   NEED14               1
    S7_14     CAP7                 1
    S7_15     COST               3.1   NEED15               1
    S7_15     CAP7                 1
    S7_16     COST               1.1   NEED16               1
    S7_16     CAP7                 1
    S7_17     COST               6.2   NEED17               1
    S7_17     CAP7                 1
    S7_18     COST               9.0   NEED18               1
    S7_18     CAP7                 1
    S7_19     COST               0.7   NEED19               1
    S7_19     CAP7                 1
    S7_20     COST               4.3   NEED20               1
    S7_20     CAP7                 1
    S7_21     COST               4.2   NEED21               1
    S7_21     CAP7                 1
    S7_22     COST               4.2   NEED22               1
    S7_22     CAP7                 1
    S7_23     COST               6.8   NEED23               1
    S7_23     CAP7                 1
    S7_24     COST               3.6   NEED24               1
    S7_24     CAP7                 1
    S7_25     COST               4.0   NEED25               1
    S7_25     CAP7                 1
    S8_1      COST               8.8   NEED1                1
    S8_1      CAP8                 1
    S8_2      COST               4.9   NEED2                1
    S8_2      CAP8                 1
    S8_3      COST               8.7   NEED3                1
    S8_3      CAP8                 1
    S8_4      COST               7.4   NEED4                1
    S8_4      CAP8                 1
    S8_5      COST               1.1   NEED5                1
    S8_5      CAP8                 1
    S8_6      COST               6.2   NEED6                1
    S8_6      CAP8                 1
    S8_7      COST               3.6   NEED7                1
    S8_7      CAP8                 1
    S8_8      COST               5.4   NEED8                1
    S8_8      CAP8                 1
    S8_9      COST               4.5   NEED9                1
    S8_9      CAP8                 1
    S8_10     COST               0.7   NEED10               1
    S8_10     CAP8                 1
    S8_11     COST               5.9   NEED11               1
    S8_11     CAP8                 1
    S8_12     COST               4.1   NEED12               1
    S8_12     CAP8                 1
    S8_13     COST               3.4   NEED13               1
    S8_13     CAP8                 1
    S8_14     COST               8.2   NEED14               1
    S8_14     CAP8                 1
    S8_15     COST               3.7   NEED15               1
    S8_15     CAP8                 1
    S8_16     COST               7.7   NEED16               1
    S8_16     CAP8                 1
    S8_17     COST               6.1   NEED17               1
    S8_17     CAP8                 1
    S8_18     COST               8.6   NEED18               1
    S8_18     CAP8                 1
    S8_19     COST               6.1   NEED19               1
    S8_19     CAP8                 1
    S8_20     COST               2.7   NEED20               1
    S8_20     CAP8                 1
    S8_21     COST               4.5   NEED21               1
    S8_21     CAP8                 1
    S8_22     COST               7.3   NEED22               1
    S8_22     CAP8                 1
    S8_23     COST               7.6   NEED23               1
    S8_23     CAP8                 1
    S8_24     COST               6.8   NEED24               1
    S8_24     CAP8                 1
    S8_25     COST               5.1   NEED25               1
    S8_25     CAP8                 1
RHS
    RHS       NEED1               31
    RHS       NEED2                7
    RHS       NEED3               35
    RHS       NEED4               13
    RHS       NEED5               20
    RHS       NEED6               27
    RHS       NEED7               26
    RHS       NEED8                7
    RHS       NEED9                6
    RHS       NEED10              28
    RHS       NEED11              27
    RHS       NEED12              14
    RHS       NEED13              25
    RHS       NEED14              23
    RHS       NEED15              26
    RHS       NEED16              31
    RHS       NEED17              19
    RHS       NEED18              14
    RHS       NEED19              27
    RHS       NEED20              17
    RHS       NEED21              33
    RHS       NEED22              26
    RHS       NEED23              16
    RHS       NEED24               5
    RHS       NEED25              35
BOUNDS
 UP BND       OPEN1                1
 UP BND       OPEN2                1
 UP BND       OPEN3                1
 UP BND       OPEN4                1
 UP BND       OPEN5                1
 UP BND       OPEN6                1
 UP BND       OPEN7                1
 UP BND       OPEN8                1
ENDATA
