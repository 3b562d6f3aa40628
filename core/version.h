#pragma once

#define FOOTFALL_VERSION "0.1.0"
