# A host project. run.sh builds a copy of it outside the checkout.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)
enable_testing()

if(GIT_URL)
  # This host has a Highway of its own, and run.sh forbids finding another.
  find_library(hwy_library hwy REQUIRED)
  add_library(hwy UNKNOWN IMPORTED)
  set_target_properties(hwy PROPERTIES IMPORTED_LOCATION ${hwy_library})
  include(FetchContent)
  FetchContent_Declare(leadbyte GIT_REPOSITORY ${GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(leadbyte)
elseif(SUBDIRECTORY)
  add_subdirectory(${SUBDIRECTORY} leadbyte)
else()
  set(WANTED 0.1 CACHE STRING "The version to ask for")
  find_package(leadbyte ${WANTED} CONFIG REQUIRED)
endif()

add_executable(consumer consumer.cc)
target_link_libraries(consumer PRIVATE leadbyte::leadbyte)
