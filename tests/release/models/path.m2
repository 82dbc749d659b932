R = QQ[x_1..x_4];
I = ideal(x_1*x_2, x_2*x_3, x_3*x_4);
