/* Marks what the shared library exports. Valid C and C++. */
#ifndef LEADBYTE_EXPORT_H_
#define LEADBYTE_EXPORT_H_

#ifdef LEADBYTE_BUILDING_SHARED
#define LEADBYTE_API __attribute__((visibility("default")))
#else
#define LEADBYTE_API
#endif

#endif /* LEADBYTE_EXPORT_H_ */
