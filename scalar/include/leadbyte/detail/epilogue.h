// Gives the host back what prologue.h set aside.
#pragma pop_macro("min")
#pragma pop_macro("max")
