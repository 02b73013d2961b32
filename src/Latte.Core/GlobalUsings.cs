global using Latte.Diagnostics;
global using Latte.Support;
global using static System.FormattableString;
