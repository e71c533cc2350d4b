create_clock -name core -period 7 clk
