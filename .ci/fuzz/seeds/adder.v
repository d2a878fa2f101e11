`timescale 1ns/1ps
module half #(parameter W = 1) (input [W-1:0] a, b, output [W-1:0] s, c);
  assign s = a ^ b, c = a & b;
endmodule
(* top *) module adder(x, \y.0 , sum, same);
  input [1:0] x;
  input \y.0 ;
  output [2:0] sum;
  output same;
  wire carry, low; /* the first stage */
  half #(.W(1)) first (.a(x[0]), .b(\y.0 ), .s(low), .c(carry));
  xor #1 g (sum[1], x[1], carry);
  assign {sum[2], sum[0]} = {x[1] && carry, low};
  assign same = x == {2{\y.0 }} ? 1'b1 : x + 2'd1 < 3;
endmodule
