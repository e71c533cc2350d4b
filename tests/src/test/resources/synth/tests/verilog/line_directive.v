// says: template.vpy:5:
module m (input a, output y);

`line 5 "template.vpy" 0
  assign y = a & missing; // error: unknown-name
endmodule
